package latent

var (
	tSigma    float32 = 0
	tDims     float32 = 200
	tDimShare float32 = 5
	tMinDF    float32 = 2
	tLsaIDF   float32 = 1
	tLsaTitle float32 = 2
	tSeed     float32 = 1
)
