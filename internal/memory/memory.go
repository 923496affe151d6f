// Package memory finds how much memory the process may use, and keeps the
// garbage collector from using much more than is needed.
package memory

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"github.com/jdmnull/jdmnull/notice"
)

// Available returns the most bytes that the process can hold: the machine's
// memory, or its cgroup's limit if that is lower. JDMNULL_MEMORY overrides both.
// The result is 0 if nothing is known.
func Available(getenv func(string) string) (int64, error) {
	if text := getenv("JDMNULL_MEMORY"); text != "" {
		bytes, ok := parse(text)
		if !ok {
			return 0, notice.BadOption.Errorf("JDMNULL_MEMORY is %q: give a size such as 500MB or 8GB", text)
		}
		return bytes, nil
	}
	var least int64
	for _, provider := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if limit, err := provider(); err == nil && limit <= math.MaxInt64 && (least == 0 || int64(limit) < least) {
			least = int64(limit)
		}
	}
	return least, nil
}

var units = []string{"kB", "MB", "GB", "TB", "PB", "EB"}

// parse reads a size such as 8GB or 1.5g.
func parse(text string) (int64, bool) {
	text = strings.TrimSuffix(strings.ToUpper(text), "B")
	for i, unit := range units {
		if number, ok := strings.CutSuffix(text, strings.ToUpper(unit[:1])); ok {
			value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
			value *= math.Pow(1000, float64(i+1))
			return int64(value), err == nil && value >= 1 && value < math.MaxInt64
		}
	}
	return 0, false
}

// Format writes a number of bytes for people.
func Format(bytes int64) string {
	value, unit := float64(bytes)/1000, 0
	for ; value >= 999.5; unit++ {
		value /= 1000
	}
	return fmt.Sprintf("%.3g %s", value, units[unit])
}
