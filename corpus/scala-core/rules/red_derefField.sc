skip.missing
