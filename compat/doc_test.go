// Package compat has only tests. They build the release that scripts/released
// names, run it beside today's command, and fail if a released flag, JSON field or
// stored run has stopped working. scripts/apidiff checks the exported API.
//
// Without the git history the tests are skipped, or fail if
// JDMNULL_REQUIRE_RELEASE is 1.
package compat
