let x = 1
for i = 1 to x do () done
