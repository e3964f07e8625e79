package rank

var tFbSmooth, tFbN float32 = 0, 50
