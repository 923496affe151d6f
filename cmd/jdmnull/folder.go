package main

func newFolder(c *call, _ string) destination {
	d, _ := newStream(c)
	return d
}
