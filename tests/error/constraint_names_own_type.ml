type 'a loop = 'b constraint 'a = 'b list loop
