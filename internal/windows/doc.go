// Package windows has only tests, which run srsval.exe under Wine.
package windows
