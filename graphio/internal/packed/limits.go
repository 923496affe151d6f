package packed

import "github.com/jdmnull/jdmnull/notice"

// MaxHeld is the most bytes in what is kept in memory whole.
const MaxHeld = 2<<30 - 1

// A bound says how many times its packed size data may unpack to, once it is over a size.
type bound struct{ size, ratio uint64 }

var (
	zipBounds = []bound{{128 << 20, 200}}
	// A gzipped matrix of mostly zeros may well reach 200, but only data that
	// says nothing comes near the 1032 that deflate allows.
	gzipBounds = []bound{{64 << 20, 950}, {1 << 30, 200}}
)

func checkRatio(unpacked, packed uint64, bounds []bound) error {
	for _, b := range bounds {
		if unpacked > b.size && unpacked/b.ratio > packed {
			return notice.TooLarge.Errorf("the data unpacks to over %d MiB and over %d times its packed size, which is the limit: if you trust the file, unpack it first", b.size>>20, b.ratio)
		}
	}
	return nil
}

// CheckHeld refuses to keep so many bytes of something in memory.
func (f *File) CheckHeld(size float64, what string) error {
	switch {
	case size > MaxHeld:
		return notice.TooLarge.Errorf("%s is larger than the limit of 2 GiB: save the graph as an edge list", what)
	case f.memory > 0 && 2*size > float64(f.memory): // a growing buffer is copied
		return notice.TooLarge.Errorf("%s takes about %.3g GB of memory to read, but %.3g GB is available: save the graph as an edge list", what, 2*size/1e9, float64(f.memory)/1e9)
	}
	return nil
}
