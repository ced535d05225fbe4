package source

// WriteAndCount is Write, and also returns how many times it has parsed a result.
var WriteAndCount = write
