package cliargs

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/urfave/cli/v2"
)

// checkValue returns a flag's value in the form that urfave/cli reads rightly:
// by itself it would take 010 for 8. An empty value is most often a shell
// variable that was not set, so it never stands for the default.
func checkValue(flag cli.Flag, value string) (string, error) {
	if value == "" {
		return "", errors.New("is given an empty value")
	}
	switch flag.(type) {
	case *cli.IntFlag:
		n, err := strconv.Atoi(value)
		if err != nil {
			return "", fmt.Errorf("takes a whole number, not %q", value)
		}
		return strconv.Itoa(n), nil
	case *cli.Uint64Flag:
		n, err := strconv.ParseUint(value, 10, 64)
		if err != nil {
			return "", fmt.Errorf("takes a whole number from 0 to %d, not %q", uint64(math.MaxUint64), value)
		}
		return strconv.FormatUint(n, 10), nil
	case *cli.BoolFlag:
		if _, err := strconv.ParseBool(value); err != nil {
			return "", errors.New("takes no value")
		}
	}
	return value, nil
}
