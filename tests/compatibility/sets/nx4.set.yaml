display: {nx4: {dot_correction: [2, 3, 4], calibration: tile.png, first_row: 2, scan: up}}
patterns:
  - {name: spot, gaussian: {sigma: 8 px, level: yellow}}
