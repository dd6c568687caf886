let all = ref []
class registered = object (self)
  initializer all := self :: !all
end
