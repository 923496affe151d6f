// Package words puts numbers and users' names into messages and CSV cells.
package words

import (
	"strconv"
	"strings"
)

// Count returns a number of things in words, as in "1,024 edges". The noun must
// take an s in the plural.
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Number writes a whole number, as in "1,024".
func Number[N int | int64](n N) string { return Thousands(strconv.FormatInt(int64(n), 10)) }

// Thousands puts commas into the whole part of a decimal number.
func Thousands(number string) string {
	whole, _, _ := strings.Cut(number, ".")
	for at := len(whole) - 3; at > 0 && number[at-1] != '-'; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}

// Quote quotes a user's text, shortened if it is long.
func Quote[T string | []byte](s T) string {
	const most = 60
	if len(s) > most {
		return strconv.Quote(strings.ToValidUTF8(string(s[:most]), "") + "…")
	}
	return strconv.Quote(string(s))
}

// List quotes the first thirty of a user's names.
func List(names []string) string {
	const most = 30
	if len(names) == 0 {
		return "none"
	}
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > most {
		quoted = append(quoted, "and "+strconv.Itoa(len(names)-most)+" more")
	}
	return strings.Join(quoted, ", ")
}

// Join lists our own words as in "a, b or c", with the given conjunction.
func Join[T ~string](items []T, conjunction string) string {
	list := Strings(items)
	if last := len(list) - 1; last > 0 {
		return strings.Join(list[:last], ", ") + " " + conjunction + " " + list[last]
	}
	return strings.Join(list, "")
}

// Strings converts a list of named strings.
func Strings[T ~string](items []T) []string {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = string(item)
	}
	return list
}
