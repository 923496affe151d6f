package main

import "testing"

func TestFormatRefusesIdleFlags(t *testing.T) {
	for _, c := range []struct{ name, content, useful, idle string }{
		{"a.sif", "a pp b\nb pp c\n", "--delimiter=space", "--header=no"},
		{"a.col", "p edge 3 2\ne 1 2\ne 2 3\n", "--encoding=utf-8", "--comments=no"},
		{"a.tgf", "1 a\n2 b\n3 c\n#\n1 2\n2 3\n", "--encoding=utf-8", "--tie-column=3"},
		{"a.csv", ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "--in-format=matrix", "--source-column=1"},
		{"a.net", "*Vertices 3\n*Edges\n1 2 0,5\n2 3 1,5\n", "--decimal=comma", "--delimiter=space"},
	} {
		args := []string{"extract", tempFile(t, c.name, c.content), c.useful}
		if c.name == "a.net" {
			args = append(args, "--min-weight=0.1")
		}
		jdmnull(t, args...).succeeds(t)
		jdmnull(t, append(args, c.idle)...).exits(t, exitUsage, "has no effect on", "which has the format")
	}
}

func TestArrayOfNamesMayHaveAHeader(t *testing.T) {
	header := "{'descr': '<U1', 'fortran_order': False, 'shape': (3, 2), }\n"
	file := "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header
	for _, name := range "a12334" {
		file += string(name) + "\x00\x00\x00"
	}
	jdmnull(t, "extract", tempFile(t, "a.npy", file), "--header=yes").succeeds(t)
}
