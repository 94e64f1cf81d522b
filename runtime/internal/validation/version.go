package validation

// Version is srsval's own. The rules' edition is told by its digest.
const Version = "0.1.0"
