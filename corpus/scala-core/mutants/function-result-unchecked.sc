fun (): Int { skip }
