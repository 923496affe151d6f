package main

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
)

// The library's messages name its options as Type.Field or Type.Field=value. Text
// in quotes is a user's, and is matched only to be left alone.
var (
	optionName = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|\b(?:\w*Options|Selection|Job|Measures|Folder|Store|DB|store|job)\.([A-Z]\w*)(=?)|\bread it with Read\w*JDM\b`)
	wordStart  = regexp.MustCompile(`([a-z])([A-Z])`)
)

// flagFor has the options whose flag is not their field's name in lower case.
var flagFor = map[string]string{
	"ReadOptions.Format": "--in-format", "JDMOptions.Convention": "--jdm-convention", "Folder.Format": "--out-format",
	"Options.EdgeWeights": "--edge-weight NAME", "Options.EdgeTypes": "--edge-type NAME", "Job.Samples": "-n", "Job.Store": "--out", "Measures.Models": "--model",
	"WriteOptions.Properties": "--copy-property", "Selection.Labels": "--label", "Selection.Types": "--type", "WriteOptions.Samples": "-n",
	"job.Merge": "jdmnull merge", "DB.Runs": "jdmnull runs list",
	"read it with ReadJDM": "give it with --jdm", "read it with ReadAnyJDM": "give it with --jdm",
}

// flagNames keeps a file's name, such as Job.Csv, from being taken for an option.
var flagNames = sync.OnceValue(func() []string {
	c := new(call)
	return cliargs.Names(c.compareFlags(), c.bareFlags(general))
})

// inFlags rewords a message of the library's for the command's user.
func inFlags(message string) string {
	return optionName.ReplaceAllStringFunc(message, func(match string) string {
		parts := optionName.FindStringSubmatch(match)
		flag, ok := flagFor[strings.TrimSuffix(match, "=")]
		if !ok {
			name := strings.ToLower(wordStart.ReplaceAllString(parts[1], "$1-$2"))
			if !slices.Contains(flagNames(), name) {
				return match
			}
			flag = "--" + name
		}
		return flag + strings.Repeat(" ", len(parts[2]))
	})
}
