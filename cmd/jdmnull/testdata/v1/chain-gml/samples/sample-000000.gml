graph [
  directed 1
  creator "jdmnull"
  run "a run"
  index 0
  log_weight 0.0
  node [
    id 0
    label "7"
  ]
  node [
    id 1
    label "007"
  ]
  node [
    id 2
    label "=SUM(A1)"
  ]
  node [
    id 3
    label "Lee, Ann"
  ]
  node [
    id 4
    label "Zo&#235;"
  ]
  node [
    id 5
    label "alone"
  ]
  edge [
    source 0
    target 1
    weight 1.5
  ]
  edge [
    source 1
    target 0
    weight 4.0
  ]
  edge [
    source 2
    target 0
    weight 3.0
  ]
  edge [
    source 3
    target 4
    weight 2.5
  ]
  edge [
    source 4
    target 2
    weight 0.25
  ]
  edge [
    source 4
    target 3
    weight 1.0
  ]
]
