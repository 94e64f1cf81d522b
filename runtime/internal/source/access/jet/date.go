package jet

import (
	"math"
	"strconv"
	"time"
)

// Days are counted from 1899-12-30.
const (
	firstDay     = -657434 // 0100-01-01
	unixEpochDay = 25569
	lastDay      = 2958465 // 9999-12-31

	secondsPerDay      = 24 * 60 * 60
	millisecondsPerDay = 1000 * secondsPerDay
)

// decodeDate rounds to the millisecond, below which a double holds only noise.
// The fraction is the time of day whatever the sign.
func decodeDate(days float64) (time.Time, bool) {
	if math.IsNaN(days) || days <= firstDay-1 || days >= lastDay+1 {
		return time.Time{}, false
	}
	day := int64(days)
	sinceMidnight := int64(math.Abs(days-float64(day))*millisecondsPerDay + 0.5)
	return time.UnixMilli((day-unixEpochDay)*millisecondsPerDay + sinceMidnight).UTC(), true
}

// decodeExtendedDate reads Date/Time Extended, which is ASCII: 19 digits of days
// since 0001-01-01, a colon, and 19 digits of 100 ns ticks since midnight.
func decodeExtendedDate(stored []byte) (time.Time, bool) {
	const (
		digits         = 19
		ticksPerSecond = 10_000_000
		lastDay        = 3652058 // 9999-12-31
	)
	days, daysErr := strconv.ParseUint(string(stored[:digits]), 10, 64)
	ticks, ticksErr := strconv.ParseUint(string(stored[digits+1:2*digits+1]), 10, 64)
	if daysErr != nil || ticksErr != nil || days > lastDay || ticks >= secondsPerDay*ticksPerSecond {
		return time.Time{}, false
	}
	return time.Date(1, time.January, 1+int(days), 0, 0, 0, 0, time.UTC).Add(time.Duration(ticks) * 100), true
}
