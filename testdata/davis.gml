graph [
  node [
    id 0
    label "Evelyn Jefferson"
    side "woman"
  ]
  node [
    id 1
    label "Laura Mandeville"
    side "woman"
  ]
  node [
    id 2
    label "Theresa Anderson"
    side "woman"
  ]
  node [
    id 3
    label "Brenda Rogers"
    side "woman"
  ]
  node [
    id 4
    label "Charlotte McDowd"
    side "woman"
  ]
  node [
    id 5
    label "Frances Anderson"
    side "woman"
  ]
  node [
    id 6
    label "Eleanor Nye"
    side "woman"
  ]
  node [
    id 7
    label "Pearl Oglethorpe"
    side "woman"
  ]
  node [
    id 8
    label "Ruth DeSand"
    side "woman"
  ]
  node [
    id 9
    label "Verne Sanderson"
    side "woman"
  ]
  node [
    id 10
    label "Myra Liddel"
    side "woman"
  ]
  node [
    id 11
    label "Katherina Rogers"
    side "woman"
  ]
  node [
    id 12
    label "Sylvia Avondale"
    side "woman"
  ]
  node [
    id 13
    label "Nora Fayette"
    side "woman"
  ]
  node [
    id 14
    label "Helen Lloyd"
    side "woman"
  ]
  node [
    id 15
    label "Dorothy Murchison"
    side "woman"
  ]
  node [
    id 16
    label "Olivia Carleton"
    side "woman"
  ]
  node [
    id 17
    label "Flora Price"
    side "woman"
  ]
  node [
    id 18
    label "E1"
    side "event"
  ]
  node [
    id 19
    label "E2"
    side "event"
  ]
  node [
    id 20
    label "E3"
    side "event"
  ]
  node [
    id 21
    label "E4"
    side "event"
  ]
  node [
    id 22
    label "E5"
    side "event"
  ]
  node [
    id 23
    label "E6"
    side "event"
  ]
  node [
    id 24
    label "E7"
    side "event"
  ]
  node [
    id 25
    label "E8"
    side "event"
  ]
  node [
    id 26
    label "E9"
    side "event"
  ]
  node [
    id 27
    label "E10"
    side "event"
  ]
  node [
    id 28
    label "E11"
    side "event"
  ]
  node [
    id 29
    label "E12"
    side "event"
  ]
  node [
    id 30
    label "E13"
    side "event"
  ]
  node [
    id 31
    label "E14"
    side "event"
  ]
  edge [
    source 0
    target 18
  ]
  edge [
    source 0
    target 19
  ]
  edge [
    source 0
    target 20
  ]
  edge [
    source 0
    target 21
  ]
  edge [
    source 0
    target 22
  ]
  edge [
    source 0
    target 23
  ]
  edge [
    source 0
    target 25
  ]
  edge [
    source 0
    target 26
  ]
  edge [
    source 1
    target 18
  ]
  edge [
    source 1
    target 19
  ]
  edge [
    source 1
    target 20
  ]
  edge [
    source 1
    target 22
  ]
  edge [
    source 1
    target 23
  ]
  edge [
    source 1
    target 24
  ]
  edge [
    source 1
    target 25
  ]
  edge [
    source 2
    target 19
  ]
  edge [
    source 2
    target 20
  ]
  edge [
    source 2
    target 21
  ]
  edge [
    source 2
    target 22
  ]
  edge [
    source 2
    target 23
  ]
  edge [
    source 2
    target 24
  ]
  edge [
    source 2
    target 25
  ]
  edge [
    source 2
    target 26
  ]
  edge [
    source 3
    target 18
  ]
  edge [
    source 3
    target 20
  ]
  edge [
    source 3
    target 21
  ]
  edge [
    source 3
    target 22
  ]
  edge [
    source 3
    target 23
  ]
  edge [
    source 3
    target 24
  ]
  edge [
    source 3
    target 25
  ]
  edge [
    source 4
    target 20
  ]
  edge [
    source 4
    target 21
  ]
  edge [
    source 4
    target 22
  ]
  edge [
    source 4
    target 24
  ]
  edge [
    source 5
    target 20
  ]
  edge [
    source 5
    target 22
  ]
  edge [
    source 5
    target 23
  ]
  edge [
    source 5
    target 25
  ]
  edge [
    source 6
    target 22
  ]
  edge [
    source 6
    target 23
  ]
  edge [
    source 6
    target 24
  ]
  edge [
    source 6
    target 25
  ]
  edge [
    source 7
    target 23
  ]
  edge [
    source 7
    target 25
  ]
  edge [
    source 7
    target 26
  ]
  edge [
    source 8
    target 22
  ]
  edge [
    source 8
    target 24
  ]
  edge [
    source 8
    target 25
  ]
  edge [
    source 8
    target 26
  ]
  edge [
    source 9
    target 24
  ]
  edge [
    source 9
    target 25
  ]
  edge [
    source 9
    target 26
  ]
  edge [
    source 9
    target 29
  ]
  edge [
    source 10
    target 25
  ]
  edge [
    source 10
    target 26
  ]
  edge [
    source 10
    target 27
  ]
  edge [
    source 10
    target 29
  ]
  edge [
    source 11
    target 25
  ]
  edge [
    source 11
    target 26
  ]
  edge [
    source 11
    target 27
  ]
  edge [
    source 11
    target 29
  ]
  edge [
    source 11
    target 30
  ]
  edge [
    source 11
    target 31
  ]
  edge [
    source 12
    target 24
  ]
  edge [
    source 12
    target 25
  ]
  edge [
    source 12
    target 26
  ]
  edge [
    source 12
    target 27
  ]
  edge [
    source 12
    target 29
  ]
  edge [
    source 12
    target 30
  ]
  edge [
    source 12
    target 31
  ]
  edge [
    source 13
    target 23
  ]
  edge [
    source 13
    target 24
  ]
  edge [
    source 13
    target 26
  ]
  edge [
    source 13
    target 27
  ]
  edge [
    source 13
    target 28
  ]
  edge [
    source 13
    target 29
  ]
  edge [
    source 13
    target 30
  ]
  edge [
    source 13
    target 31
  ]
  edge [
    source 14
    target 24
  ]
  edge [
    source 14
    target 25
  ]
  edge [
    source 14
    target 27
  ]
  edge [
    source 14
    target 28
  ]
  edge [
    source 14
    target 29
  ]
  edge [
    source 15
    target 25
  ]
  edge [
    source 15
    target 26
  ]
  edge [
    source 16
    target 26
  ]
  edge [
    source 16
    target 28
  ]
  edge [
    source 17
    target 26
  ]
  edge [
    source 17
    target 28
  ]
]
