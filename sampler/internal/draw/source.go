// Package draw holds what the sampling methods share: random streams, weights,
// a count of work, and the dynamic programme behind guided choices.
package draw

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
)

// A Stream names one of the independent random streams of a seed.
type Stream struct {
	Seed    uint64
	Purpose Purpose
	Index   int
	Repeat  int
}

// A Purpose keeps the streams of different jobs apart. The values are part of
// every seeded result.
type Purpose uint8

// The purposes.
const (
	ForSample Purpose = iota
	ForSpectra
	ForEdgeWeights
	ForPilot
	ForFirstLeg
	ForTurns

	ForRenaming Purpose = 32
	ForWatching Purpose = 33
)

// A Source is a PCG generator with draws that are defined here, so that a seed
// gives the same samples under every release of Go.
type Source struct {
	rand.PCG
}

// Start moves s to the beginning of a stream.
func (s *Source) Start(stream Stream) {
	var name [25]byte
	binary.LittleEndian.PutUint64(name[0:], stream.Seed)
	binary.LittleEndian.PutUint64(name[8:], uint64(stream.Index))
	binary.LittleEndian.PutUint64(name[16:], uint64(stream.Repeat))
	name[24] = byte(stream.Purpose)
	state := sha256.Sum256(name[:])
	s.Seed(binary.LittleEndian.Uint64(state[0:]), binary.LittleEndian.Uint64(state[8:]))
}

// Below returns a number in [0, n). Each has probability 1/n to within 2⁻⁶⁴.
func (s *Source) Below(n int) int {
	hi, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(hi)
}

// Unit returns a number in [0, 1).
func (s *Source) Unit() float64 { return float64(s.Uint64()>>11) / (1 << 53) }

// Shuffle puts values in a uniformly random order.
func Shuffle[T any](s *Source, values []T) {
	for i := len(values) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		values[i], values[j] = values[j], values[i]
	}
}
