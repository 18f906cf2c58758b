patterns: [{name: included, gaussian: 30}]
