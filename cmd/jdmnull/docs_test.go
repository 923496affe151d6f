package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
)

// pages returns the text of the README and each page of the docs, by name.
func pages(t *testing.T) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md"} {
		paths, _ := filepath.Glob(filepath.Join(repository, pattern))
		for _, path := range paths {
			texts[filepath.Base(path)] = strings.ReplaceAll(readFile(t, path), "\r\n", "\n")
		}
	}
	return texts
}

var (
	shellBlock = regexp.MustCompile("(?ms)^ *```sh\n(.*?)^ *```")
	callsUs    = regexp.MustCompile(`(?m)(^ *|\| |do )jdmnull `)
	// setUpLine installs or tests the project, which the test has no need to do.
	setUpLine = regexp.MustCompile(`(?m)^ *(CGO_ENABLED=0 )?(go |git |cd jdmnull|scripts/).*$`)
)

// shellScript joins the blocks marked sh that call the command.
func shellScript(page string) string {
	var script strings.Builder
	for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
		text := strings.ReplaceAll(block[1], "go run ./cmd/jdmnull ", "jdmnull ")
		if callsUs.MatchString(text) {
			script.WriteString(setUpLine.ReplaceAllString(text, ""))
		}
	}
	return script.String()
}

// runScript runs shell lines in a folder, with the built command on the path.
func runScript(t *testing.T, folder, script string) ([]byte, error) {
	t.Helper()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("there is no bash")
	}
	shell := exec.CommandContext(t.Context(), "bash", "-e", "-x", "-o", "pipefail", "-c", script)
	shell.Dir = folder
	shell.Env = []string{"PATH=" + filepath.Dir(binary(t).Path) + string(filepath.ListSeparator) + os.Getenv("PATH")}
	return shell.CombinedOutput()
}

func TestDocsCommandsRun(t *testing.T) {
	ran := 0
	for name, page := range pages(t) {
		script := shellScript(page)
		if script == "" {
			continue
		}
		ran++
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(testdata(""))); err != nil {
				t.Fatal(err)
			}
			if out, err := runScript(t, folder, script); err != nil {
				t.Errorf("%v after:\n%s", err, out[max(0, len(out)-3000):])
			}
		})
	}
	if ran < 2 {
		t.Errorf("only %d pages have commands to run", ran)
	}
}

func TestAWrongCommandInTheDocsIsCaught(t *testing.T) {
	script := shellScript("```sh\njdmnull extract absent.txt | cat\njdmnull --version\n```\n")
	if out, err := runScript(t, t.TempDir(), script); err == nil {
		t.Errorf("the script passed:\n%s", out)
	}
}

// eachCommand visits every command below the root, with the words that call it.
func eachCommand(parent *cli.Command, path []string, visit func([]string, *cli.Command)) {
	for _, command := range parent.Subcommands {
		words := slices.Concat(path, []string{command.Name})
		visit(words, command)
		eachCommand(command, words, visit)
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	var all strings.Builder
	for _, page := range pages(t) {
		all.WriteString(page)
	}
	missing := map[string]string{}
	eachCommand(rootCommand(&call{}), nil, func(words []string, command *cli.Command) {
		for _, name := range cliargs.Names(command.Flags) {
			if !regexp.MustCompile(cliargs.Dashed(name) + `[^\w-]`).MatchString(all.String()) {
				missing[name] = strings.Join(words, " ")
			}
		}
	})
	if len(missing) > 0 {
		t.Errorf("no page mentions these flags: %v", missing)
	}
}

func TestEveryHelpHasAnExampleThatParses(t *testing.T) {
	example := regexp.MustCompile(`(?m)^ +jdmnull ([^|>'"\\\n]*)(?:[|>].*)?$`)
	eachCommand(rootCommand(&call{}), nil, func(words []string, command *cli.Command) {
		help := jdmnull(t, append(words, "--help")...).succeeds(t).stdout
		if _, examples, ok := strings.Cut(help, "\nExample"); !ok || !strings.Contains(examples, "jdmnull "+words[0]) {
			t.Errorf("the help of %s has no example", words)
		}
		for _, match := range example.FindAllStringSubmatch(command.Description, -1) {
			if _, err := cliargs.Parse(rootCommand(&call{}), strings.Fields(match[1])); err != nil {
				t.Errorf("%s: %v", match[0], err)
			}
		}
	})
}
