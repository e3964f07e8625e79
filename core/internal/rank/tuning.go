package rank

var (
	tFloor      float32 = 0.25
	tTitleB     float32 = 0.75
	tTitleW     float32 = 3
	tClose      float32 = 0.3
	tStopPair   float32 = 4
	tOrdered    float32 = 0.08
	tNear       float32 = 0.04
	tPrfDocs    float32 = 5
	tPrfPow     float32 = 4
	tPrfIDF     float32 = 0
	tPrfTerms   float32 = 30
	tPrfMaxDF   float32 = 0.1
	tPrfWeight  float32 = 0.54
	tK1         float32 = 1
	tB          float32 = 1
	tPreLsa     float32 = 0
	tLsaPrf     float32 = 0
	tLsa        float32 = 0.25
	tDoubtAt    float32 = 0.8
	tDoubtPow   float32 = 2
	tNeighbours float32 = 200
)
