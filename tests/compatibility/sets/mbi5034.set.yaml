display: {mbi5034: {panels: 2, ports: [2, 0], gain: 20}}
patterns:
  - {name: spot, levels: 16, gaussian: {sigma: 8 px, level: [15, 8, 2]}}
