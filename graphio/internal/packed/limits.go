package packed

import "fmt"

// Limits on what is packed or held.
const (
	// MaxHeld is the most bytes in what is kept in memory whole.
	MaxHeld = 2<<30 - 1
	// MaxRatio is how many times its packed size anything large may unpack to.
	MaxRatio = 200

	// Up to these sizes any ratio will do. A matrix of mostly zeros has a high
	// one, and gzip, which declares no size, is given longer.
	smallZip  = 128 << 20
	smallGzip = 1 << 30
)

func checkRatio(unpacked, packed, small uint64) error {
	if unpacked > small && unpacked/MaxRatio > packed {
		return fmt.Errorf("the data unpacks to over %d MiB and over %d times its packed size, which is the limit: if you trust the file, unpack it first", small>>20, MaxRatio)
	}
	return nil
}

// CheckHeld refuses to keep so many bytes of something in memory.
func (f *File) CheckHeld(size float64, what string) error {
	switch {
	case size > MaxHeld:
		return fmt.Errorf("%s is larger than the limit of 2 GiB: save the graph as an edge list", what)
	case f.memory > 0 && 2*size > float64(f.memory): // a growing buffer is copied
		return fmt.Errorf("%s takes about %.3g GB of memory to read, but %.3g GB is available: save the graph as an edge list", what, 2*size/1e9, float64(f.memory)/1e9)
	}
	return nil
}
