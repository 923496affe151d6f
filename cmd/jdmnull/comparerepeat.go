package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/render"
)

// origin names the graph, and gives the command that repeats the comparison. That
// has the flags that decide the results and no others, in a fixed order, so it is
// the same however the work was divided and wherever it went.
func (k *comparer) origin() render.Origin {
	name := k.input.source.String() // which has no password
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	operand := name
	if k.c.flags.Args().First() == "-" {
		operand = "-"
	}
	line := slices.Concat([]string{"jdmnull", "compare", operand}, k.readingWords(), k.ensembleWords(), k.givenWords(flagNames(measureFlags())...))
	for i, word := range line {
		line[i] = oneLineWord(word)
	}
	return render.Origin{Source: strings.ToValidUTF8(name, "\uFFFD"), Command: strings.Join(line, " ")}
}

func (k *comparer) readingWords() []string {
	names := flagNames(graphFileFlags(), textFlags(), neo4jSourceFlags())
	if isNeo4j(k.c.flags.Args().First()) || isNeo4j(k.c.flags.String("from")) {
		names = append(names, flagNames(neo4jConnectionFlags())...)
	}
	if k.usesAttributes() {
		names = append(names, "attributes")
	}
	return k.givenWords(append(names, "edge-weight")...)
}

func (k *comparer) ensembleWords() []string {
	samples := []string{"-n", strconv.Itoa(k.samples)}
	if location := k.c.flags.String("from"); isNeo4j(location) {
		return slices.Concat([]string{"--from", k.from.String(), "--run", k.options.Run}, k.givenWords("out-env-file", "out-database"), samples)
	} else if location != "" {
		return append([]string{"--from", location}, samples...)
	}
	var line []string
	if !slices.Equal(k.models, knownModels()[:1]) {
		line = append(line, "--model", strings.Join(words(k.models), ","))
	}
	if k.input.directed {
		line = append(line, "--directed")
	}
	line = append(line, k.givenWords("keep")...)
	if k.options.Method != knownMethods()[0] {
		line = append(line, "--method", string(k.options.Method))
	}
	return slices.Concat(line, k.givenWords("tries", "rounds"), []string{"--seed", strconv.FormatUint(k.options.Seed, 10)}, samples)
}

// givenWords returns those of the named flags that were given, each with its value.
func (k *comparer) givenWords(names ...string) []string {
	var line []string
	for _, name := range names {
		if !k.c.flags.IsSet(name) {
			continue
		}
		values := []string{k.c.flags.String(name)}
		if list, ok := k.c.flags.Value(name).(cli.StringSlice); ok {
			values = list.Value()
		}
		for _, value := range values {
			line = append(line, cliargs.Dashed(name), value)
		}
	}
	return line
}

// oneLineWord quotes a word for a shell. One that could not be shown as it is,
// such as a query of several lines, gets the escapes of $'…'.
func oneLineWord(word string) string {
	if render.Printable(word) == word {
		return shellWord(word)
	}
	var quoted strings.Builder
	for _, b := range []byte(word) {
		switch {
		case b == '\n':
			quoted.WriteString(`\n`)
		case b < ' ' || b > '~' || b == '\'' || b == '\\':
			fmt.Fprintf(&quoted, `\%03o`, b)
		default:
			quoted.WriteByte(b)
		}
	}
	return "$'" + quoted.String() + "'"
}
