arena: {num_rows: 1, num_cols: 1}
patterns:
  - {name: "images_{fit}", for_each: {fit: [stretch, contain, cover]}, images: {files: wide.png, fit: "{fit}"}}
  - {name: images_toned, images: {files: ["pic*.png"], range: full, gamma: 2.2, invert: true, dither: ordered}}
  - {name: array, npy: {file: array.npy, fit: exact, range: levels}}
  - {name: copied, pat: {file: compiled.pat}}
  - {name: shorthands, sequence: [{images: picture.png}, {npy: array.npy}, {pat: compiled.pat}]}
