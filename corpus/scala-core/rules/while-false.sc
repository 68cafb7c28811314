var a = 0;
while (load a != 0) { skip }
