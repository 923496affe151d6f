package cliargs

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// Nearest returns the known word that word is most likely a slip for.
func Nearest(word string, known []string) (string, bool) {
	word = strings.ToLower(word)
	best, bestScore := "", 0.8
	for _, candidate := range known {
		if score := smetrics.JaroWinkler(word, candidate, 0.7, 4); score > bestScore {
			best, bestScore = candidate, score
		}
	}
	return best, best != ""
}

// Unknown returns the error for a word that is not among the known ones of its
// kind, with a suggestion if there is one.
func Unknown(kind, word string, known []string) error {
	if nearest, ok := Nearest(word, known); ok {
		return fmt.Errorf("there is no %s %q: did you mean %s? The choices are %s", kind, word, nearest, strings.Join(known, ", "))
	}
	return fmt.Errorf("there is no %s %q: choose from %s", kind, word, strings.Join(known, ", "))
}

func commandNames(parent *cli.Command) []string {
	var names []string
	for _, command := range parent.VisibleCommands() {
		names = append(names, command.Name)
	}
	return names
}

func (l Line) unknownFlag(name string) error {
	owners := ownersOf(l.Path[0], name)
	if len(owners) > 0 && len(l.Command().Subcommands) > 0 {
		return fmt.Errorf("%s goes after the command: it belongs to %s", Dashed(name), strings.Join(owners, ", "))
	}
	if len(owners) > 0 {
		return fmt.Errorf("%s has no flag %s: it belongs to %s", l.Command().Name, Dashed(name), strings.Join(owners, ", "))
	}
	if nearest, ok := Nearest(name, longNames(l.Command())); ok {
		return fmt.Errorf("there is no flag %s: did you mean %s?", Dashed(name), Dashed(nearest))
	}
	return fmt.Errorf("there is no flag %s", Dashed(name))
}

func longNames(command *cli.Command) []string {
	var names []string
	for _, flag := range command.VisibleFlags() {
		names = append(names, flag.Names()[0])
	}
	return append(names, "help", "help-all")
}

// ownersOf returns the commands under parent that have the flag.
func ownersOf(parent *cli.Command, name string) []string {
	var owners []string
	for _, command := range parent.Subcommands {
		if lookup(command, name) != nil || len(ownersOf(command, name)) > 0 {
			owners = append(owners, command.Name)
		}
	}
	return owners
}

// CommandList returns the names of a command's subcommands, for a message.
func CommandList(parent *cli.Command) string { return strings.Join(commandNames(parent), ", ") }
