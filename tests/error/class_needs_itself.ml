class a = let early = new a in object method m : a = early end
