arena: {generation: G4.1, num_rows: 1, num_cols: 2}
luminance: {table: [0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66, 78, 91, 105, 120]}
patterns:
  - {name: spot, brightness: 5, gaussian: 40}
