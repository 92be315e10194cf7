# Watches the hosts of ../config, once their 'monitoring' setting lets it in.
global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files: [alerts.yaml, gateway-alerts.yaml]

# Without an Alertmanager, an alert shows on Prometheus's own page and reaches nobody.
alerting:
  alertmanagers:
    - static_configs:
        - targets: [127.0.0.1:9093]

scrape_configs:
  - job_name: tontine
    static_configs:
      - labels: {venue: main}
        targets:
          - tontine-0.example.net:9009
          - tontine-1.example.net:9009
          - tontine-2.example.net:9009

  - job_name: tontine-gateway
    static_configs:
      - labels: {venue: main}
        targets:
          - fix-0.internal.example.net:9887
          - fix-1.internal.example.net:9887
