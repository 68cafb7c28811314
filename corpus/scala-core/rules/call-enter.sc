call skip.missing()
