open struct type secret = Secret end
let leak = Secret
