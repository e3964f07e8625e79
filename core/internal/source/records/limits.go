package records

import "fmt"

const (
	maxRecord  = 16 << 20 // bytes in one record
	maxValues  = 500_000  // values in one record
	maxColumns = 16_384   // as many as a spreadsheet has
	maxDepth   = 100      // levels of JSON or XML
	maxText    = 64 << 20 // bytes that Text returns

	// A workbook may unpack to freeExpansion plus maxExpansion times its size.
	freeExpansion = 32 << 20
	maxExpansion  = 200
	// maxSharedStrings bounds the one part of a workbook that is held in memory.
	maxSharedStrings = 256 << 20

	sampleBytes = 24 << 20 // of rows held back to guess roles from
	surveyBytes = 32 << 20 // of JSON or XML searched for the list of records
)

var (
	errRecordSize = fmt.Errorf("the record is larger than the limit of %d MB", maxRecord>>20)
	errValues     = fmt.Errorf("the record has more than the limit of %d values", maxValues)
	errColumns    = fmt.Errorf("there are more than the limit of %d columns", maxColumns)
	errDepth      = fmt.Errorf("the data is nested deeper than the limit of %d levels", maxDepth)
	errExpansion  = fmt.Errorf("it unpacks to more than the limit of %d times its size", maxExpansion)
)
