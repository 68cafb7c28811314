trait Top {
  get() { skip }
}
trait Side extends Top {}
class Both extends Any with Side {}
call new Both().get()
