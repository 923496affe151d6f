package text

// A failure carries an error to the entry points of package graphio, as in text/template/parse
// and encoding/json. A file's first fault ends all work, so no step between has a use for it.
type failure struct{ err error }

// Fail ends the reading or writing. It is only for code that runs under [Catch].
func Fail(err error) { panic(failure{err}) }

// Failf is Fail with [Errorf].
func Failf(line int, format string, args ...any) { Fail(Errorf(line, format, args...)) }

// Check fails if there is an error.
func Check(err error) {
	if err != nil {
		Fail(err)
	}
}

// Must returns the value, or fails.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Catch returns the error with which read fails, or nil. Any other panic goes on.
func Catch(read func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			failed, ok := cause.(failure)
			if !ok {
				panic(cause)
			}
			err = failed.err
		}
	}()
	read()
	return nil
}
