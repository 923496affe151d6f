package compat

import (
	"regexp"
	"strings"
	"testing"
)

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+)  `)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), )?(--[\w-]+)( \S)?`)
)

// flagsOf returns the flags in a page of help, and whether each takes a value.
func flagsOf(help string) map[string]bool {
	flags := map[string]bool{}
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		flags[match[1]], flags[match[2]] = match[3] != "", match[3] != ""
	}
	delete(flags, "")
	return flags
}

func TestEveryCommandKeepsItsFlags(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		checked := 0
		for commands := []string{""}; len(commands) > 0; commands = commands[1:] {
			command := commands[0]
			help := release.run(t, command, map[bool]string{false: "--help", true: "--help-all"}[release.has(second)])
			now := flagsOf(current.run(t, command, "--help-all"))
			for flag, hadValue := range flagsOf(help) {
				checked++
				if hasValue, ok := now[flag]; !ok || hasValue != hadValue {
					t.Errorf("jdmnull%s has lost %s, or changed whether it takes a value", command, flag)
				}
			}
			_, list, _ := strings.Cut(help, "\nCommands:\n")
			for _, match := range commandLine.FindAllStringSubmatch(list, -1) {
				commands = append(commands, command+" "+match[1])
			}
		}
		if checked < 120 {
			t.Errorf("only %d flags were found in the release's help", checked)
		}
	})
}
