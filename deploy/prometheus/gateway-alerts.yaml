# Alerts for the FIX gateways. They expect job="tontine-gateway".
groups:
  - name: tontine-gateway
    rules:
      - alert: TontineGatewayDown
        expr: up{job="tontine-gateway"} == 0 or tontine_gateway_ready == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} takes no logons."

      - alert: TontineGatewayAlone
        expr: tontine_gateway_peers_copying < tontine_gateway_peers
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "A gateway is not copying the journals of {{ $labels.instance }}, so firms may be unable to fail over."

      - alert: TontineGatewayCutOff
        expr: tontine_gateway_sessions_without_leader > 0
        for: 10s
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} sessions of {{ $labels.instance }} cannot reach the cluster."

      - alert: TontineGatewayNearlyFull
        expr: tontine_gateway_sessions / tontine_gateway_max_sessions > 0.9 or tontine_gateway_order_memory_ratio > 0.8
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} will soon refuse logons, or keep live orders on disk."

      - alert: TontineGatewayDiskNearlyFull
        expr: tontine_gateway_disk_free_bytes < 1073741824
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has {{ $value | humanize1024 }}B left for its journals."

      - alert: TontineGatewayFailedLogons
        expr: increase(tontine_gateway_failed_logons_total[5m]) > 100
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is turning many connections away. Its log names their addresses."

      - alert: TontineGatewayErrors
        expr: increase(tontine_gateway_errors_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has dropped a firm for a fault of its own. Its log says where."
