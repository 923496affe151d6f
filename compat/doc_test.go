// Package compat has only tests. They build the releases that scripts/released
// names, run each beside today's command, and fail if a released flag, JSON field or
// stored run has stopped working. scripts/apidiff checks the exported API.
//
// They are skipped under -short. Without the git history they are skipped too, or
// fail if JDMNULL_REQUIRE_RELEASE is 1.
package compat
