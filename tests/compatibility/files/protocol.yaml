conditions:
  - name: one
    commands:
      - {type: controller, command_name: trialParams, pattern: stripes, pattern_ID: 1}
