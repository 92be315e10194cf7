// The console's two kinds of chart. Each function draws one in an element, and returns what gives it new data.
const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const stepped = uPlot.paths.stepped({align: 1});
const noPoints = {show: false};

function draw(element, height, options) {
  const chart = new uPlot(
      {width: element.clientWidth, height, legend: {show: false}, cursor: {show: false}, ...options},
      options.series.map(() => []),
      element);
  new ResizeObserver(() => chart.setSize({width: element.clientWidth, height})).observe(element);
  return data => chart.setData(data);
}

export function sparkline(element) {
  const setData = draw(element, 64, {
    axes: [{show: false}, {show: false}],
    scales: {x: {time: false}, y: {range: (chart, low, high) => [0, 1.2 * high || 1]}},
    series: [{}, {stroke: colour('accent'), fill: `${colour('accent')}22`, points: noPoints}],
  });
  return values => setData([values.map((value, index) => index), values]);
}

export function priceChart(element) {
  const axis = {stroke: colour('quiet'), grid: {stroke: colour('line'), width: 1}, ticks: {show: false}, font: '11px system-ui, sans-serif'};
  const band = {stroke: colour('quiet'), dash: [5, 4], paths: stepped, points: noPoints};
  const clock = seconds => new Date(1000 * seconds).toLocaleTimeString('en-GB');
  return draw(element, 220, {
    axes: [
      {...axis, size: 26, space: 80, values: (chart, ticks) => ticks.map(clock)},
      {...axis, size: 56, values: (chart, ticks) => ticks.map(price => price.toFixed(price < 1 ? 4 : 2))},
    ],
    scales: {
      x: {range: (chart, first, last) => [Math.min(first, last - 30), last]},
      y: {range: (chart, low, high) => low === null ? [null, null] : [low - margin(low, high), high + margin(low, high)]},
      flag: {range: [0, 1]},
    },
    series: [
      {},
      {stroke: colour('accent'), width: 2, paths: stepped, points: noPoints},
      band,
      band,
      {scale: 'flag', width: 0, fill: `${colour('warn')}20`, paths: stepped, points: noPoints},
    ],
  });
}

function margin(low, high) {
  return Math.max((high - low) / 10, high / 500);
}
