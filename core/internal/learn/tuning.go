package learn

var (
	tShare   float32 = 0.4
	tUnIDF   float32 = 0
	tIDF     float32 = 1
	tTerms   float32 = 60
	tCap     float32 = 0.95
	tAgainst float32 = 20
	tBeta    float32 = 2
	tGamma   float32 = 0.3
	tLBeta   float32 = 2
	tLGamma  float32 = 0.3
	tGrow    float32 = 0
	tTitle   float32 = 0.3
	tSummary float32 = 0.3
	tBody    float32 = 1
	tBodyAll float32 = 1
)
