package words

import (
	"slices"
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Count(1, "edge"), "1 edge"},
		{Count(0, "edge"), "0 edges"},
		{Count(999, "edge"), "999 edges"},
		{Count(-100, "edge"), "-100 edges"},
		{Count(int64(1234567), "edge"), "1,234,567 edges"},
		{Quote("a\n"), `"a\n"`},
		{Quote("x" + strings.Repeat("é", 40)), `"x` + strings.Repeat("é", 29) + `…"`},
		{List([]string{"a", "b"}), `"a", "b"`},
		{List(slices.Repeat([]string{"a"}, 32)), strings.Repeat(`"a", `, 30) + "and 2 more"},
		{Join([]string{}, "or"), ""},
		{Join([]string{"a"}, "or"), "a"},
		{Join([]string{"a", "b", "c"}, "or"), "a, b or c"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
