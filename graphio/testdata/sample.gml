graph [
  directed 1
  creator "jdmnull"
  run "r"
  index 2
  log_weight 1.5
  node [
    id 0
    label "a"
    k 5
  ]
  node [
    id 1
    label "b"
  ]
  node [
    id 2
    label "c"
  ]
  node [
    id 3
    label "d"
  ]
  edge [
    source 0
    target 2
    weight -2.5
  ]
  edge [
    source 1
    target 0
    weight 0.0
  ]
]
