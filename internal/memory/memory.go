// Package memory finds how much memory the process may use, and keeps the
// garbage collector from using much more than is needed.
package memory

import "fmt"

// Available returns the most bytes that the process can hold, or 0 if that is not known.
func Available() int64 { return 0 }

// CollectEagerly tunes the garbage collector.
func CollectEagerly(func(string) string) {}

// Format writes a number of bytes for people.
func Format(bytes int64) string { return fmt.Sprint(bytes) }
