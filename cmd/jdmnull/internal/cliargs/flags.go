package cliargs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/words"
)

// A Group makes the flags of one heading in the help. Each fills a variable if it
// is given. A name may have a short form after a comma.
type Group string

func names(name string) (long string, short []string) {
	all := strings.Split(name, ",")
	return all[0], all[1:]
}

// Func returns a flag whose value goes to set.
func (g Group) Func(set func(string) error, name, usage string) *cli.StringFlag {
	name, short := names(name)
	return &cli.StringFlag{Category: string(g), Name: name, Aliases: short, Usage: usage,
		Action: func(_ *cli.Context, value string) error { return AsUsage(set(value)) }}
}

// Text returns a flag that takes any text.
func (g Group) Text(to *string, name, usage string) cli.Flag {
	return g.Func(func(value string) error { *to = value; return nil }, name, usage)
}

// Texts returns a flag that may be repeated.
func (g Group) Texts(to *[]string, name, usage string) cli.Flag {
	return &cli.StringSliceFlag{Category: string(g), Name: name, Usage: usage, KeepSpace: true,
		Action: func(_ *cli.Context, values []string) error { *to = append(*to, values...); return nil }}
}

// Bool returns a flag without a value.
func (g Group) Bool(to *bool, name, usage string) cli.Flag {
	name, short := names(name)
	return &cli.BoolFlag{Category: string(g), Name: name, Aliases: short, Usage: usage, Destination: to}
}

// Count returns a flag that takes a whole number from 1.
func (g Group) Count(to *int, name, usage string) cli.Flag {
	name, short := names(name)
	return &cli.IntFlag{Category: string(g), Name: name, Aliases: short, Usage: usage, Action: func(_ *cli.Context, n int) error {
		if *to = n; n < 1 {
			return &UsageError{fmt.Errorf("%s is %d: give 1 or more, or leave it out", Dashed(name), n)}
		}
		return nil
	}}
}

// Uint64 returns a flag that takes any whole number from 0.
func (g Group) Uint64(to *uint64, name, usage string) cli.Flag {
	return &cli.Uint64Flag{Category: string(g), Name: name, Usage: usage, Destination: to}
}

// A choiceFlag knows the words that complete its value.
type choiceFlag struct {
	*cli.StringFlag
	choices []string
}

// Word is Func with choices for the shell to offer.
func (g Group) Word(set func(string) error, name, usage string, choices ...string) cli.Flag {
	return &choiceFlag{g.Func(set, name, usage), choices}
}

// Choice returns a flag that takes one of a few words.
func Choice[T ~string](g Group, to *T, name, usage string, choices ...T) cli.Flag {
	return g.Word(func(value string) error {
		if *to = T(value); !slices.Contains(choices, *to) {
			return Unknown(Dashed(name), value, words.Strings(choices))
		}
		return nil
	}, name, usage, words.Strings(choices)...)
}

// List returns a flag that takes words with commas between them.
func (g Group) List(add func(item string) error, name, usage string, choices []string) cli.Flag {
	return g.Word(func(value string) error {
		for item := range strings.SplitSeq(value, ",") {
			if err := add(strings.TrimSpace(item)); err != nil {
				return err
			}
		}
		return nil
	}, name, usage, choices...)
}

// Number returns a flag whose value, a finite number, goes to set.
func (g Group) Number(set func(float64) error, name, usage string) cli.Flag {
	return g.Func(func(value string) error {
		x, err := strconv.ParseFloat(value, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("%s takes a number, such as 0.1, not %q", Dashed(name), value)
		}
		return set(x)
	}, name, usage)
}

// Positive returns a flag that takes a number above 0.
func (g Group) Positive(to *float64, name, usage string) cli.Flag {
	return g.Number(func(x float64) error {
		if *to = x; x <= 0 {
			return fmt.Errorf("%s is %v: give a number above 0", Dashed(name), x)
		}
		return nil
	}, name, usage)
}

// Names returns the long names of flags.
func Names(flags ...[]cli.Flag) []string {
	var list []string
	for _, flag := range slices.Concat(flags...) {
		list = append(list, flag.Names()[0])
	}
	return list
}
