# Alerts for Tontine. They expect job="tontine", and a 'venue' label that a cluster's nodes share.
groups:
  - name: tontine
    rules:
      - alert: TontineNoLeader
        expr: >-
          count by (venue) (up{job="tontine"})
          unless on (venue) tontine_role{role="leader"} == 1
        for: 10s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.venue }} has no leader, so nobody can trade."

      - alert: TontineNodeDown
        expr: up{job="tontine"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer. One more failure may stop the venue."

      - alert: TontineNodeNotReady
        expr: tontine_ready == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is running but is not a working member."

      - alert: TontineNodesDisagree
        expr: count by (venue, position) (count by (venue, position, hash) (tontine_snapshot_info)) > 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The nodes of {{ $labels.venue }} hold different states at log position {{ $labels.position }}."

      - alert: TontineFrequentElections
        expr: max by (venue) (changes(tontine_term[15m])) > 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.venue }} has had {{ $value }} elections in 15 minutes."

      - alert: TontineEngineLagging
        expr: tontine_commit_lag_bytes > 1048576
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "The engine on {{ $labels.instance }} is {{ $value | humanize1024 }}B behind the committed log."

      - alert: TontineFollowerLagging
        expr: >-
          tontine_commit_position_bytes
          < on (venue) group_left max by (venue) (tontine_commit_position_bytes offset 30s)
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is more than 30 s behind the other nodes."

      - alert: TontineSnapshotOverdue
        expr: >-
          tontine_snapshot_age_seconds > 3600
          and increase(tontine_commands_total[30m] offset 30m) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has been trading with no snapshot for an hour, so a restart will be slow."

      - alert: TontineSnapshotFailed
        expr: increase(tontine_snapshot_failures_total[30m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} could not make a snapshot. Its log says why."

      - alert: TontineDiskStalled
        expr: tontine_disk_wait_seconds > 1.5 or increase(tontine_disk_stalls_total[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The disk of {{ $labels.instance }} has stalled, and the node cannot record while it does."

      - alert: TontineClockOffset
        expr: abs(tontine_clock_offset_seconds) > 0.1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The time on {{ $labels.instance }} is {{ $value | humanizeDuration }} from its host's wall clock."

      - alert: TontineDiskFilling
        expr: >-
          tontine_disk_free_bytes / tontine_disk_size_bytes < 0.15
          or predict_linear(tontine_disk_free_bytes[30m], 8 * 3600) < 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The disk of {{ $labels.instance }} is 85% full, or will be full in 8 hours."

      - alert: TontineDiskNearlyFull
        expr: tontine_disk_free_bytes < 1073741824
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has {{ $value | humanize1024 }}B of disk left."

      - alert: TontineSharedMemoryLow
        expr: tontine_shared_memory_free_bytes < 33554432
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is running out of shared memory for sessions."

      - alert: TontineHeapTooSmall
        expr: tontine_heap_needed_bytes > tontine_heap_max_bytes
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The venue's limits can need {{ $value | humanize1024 }}B of heap, which {{ $labels.instance }} lacks."

      - alert: TontineHeapNearlyFull
        expr: tontine_heap_used_bytes / tontine_heap_max_bytes > 0.9
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The heap of {{ $labels.instance }} is 90% full, so it will soon pause to collect, or run out."

      - alert: TontineErrors
        expr: increase(tontine_aeron_errors_total[5m]) > 20
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} reports errors. Its log names them."
