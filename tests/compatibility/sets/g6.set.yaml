arena: {num_rows: 2, num_cols: 10}
outputs: [g6stream, g6spi]
luminance: {csv: table.csv, column: light}
patterns:
  - {name: spot, gaussian: 40}
