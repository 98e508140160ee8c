graph [ directed 1 node [ id 1 label "&#233;" x [ y 1 ] ] node [ id 2 ]
edge [ source 1 target 2 weight 3 ] ]
