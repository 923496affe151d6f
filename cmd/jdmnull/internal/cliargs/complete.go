package cliargs

import (
	"embed"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// CompleteWord is the first argument by which the scripts ask for completions.
const CompleteWord = "__complete"

//go:embed scripts
var scripts embed.FS

// Shells returns the shells that have a completion script.
func Shells() []string { return []string{"bash", "zsh", "fish"} }

// Script returns the completion script for one of the Shells.
func Script(shell string) ([]byte, error) { return scripts.ReadFile("scripts/" + shell) }

// Complete returns the commands, flags or values that can finish the last of
// the words. Where it returns none, the scripts offer file names. The last
// item of a list is completed too.
func Complete(root *cli.Command, words []string) []string {
	if len(words) == 0 {
		return nil
	}
	line, last := Line{Path: []*cli.Command{root}}, words[len(words)-1]
	rest, err := line.descend(words[:len(words)-1])
	if err != nil {
		return nil
	}
	var before cli.Flag
	if len(rest) > 0 && isFlag(rest[len(rest)-1]) {
		before = lookup(line.Command(), strings.TrimLeft(rest[len(rest)-1], "-"))
	}
	var candidates []string
	switch {
	case before != nil && takesValue(before):
		if flag, ok := before.(*choiceFlag); ok {
			candidates = prefixed(last[:strings.LastIndex(last, ",")+1], flag.choices)
		}
	case strings.HasPrefix(last, "-"):
		candidates = prefixed("--", longNames(line.Command()))
	default:
		candidates = commandNames(line.Command())
	}
	return slices.DeleteFunc(candidates, func(word string) bool { return !strings.HasPrefix(word, last) })
}

func prefixed(prefix string, words []string) []string {
	var list []string
	for _, word := range words {
		list = append(list, prefix+word)
	}
	return list
}
