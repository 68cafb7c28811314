// The less common exceptions of `java.lang` have their superclasses.
class Missing extends ClassNotFoundException { Missing() { super("m"); } }
class Main {
  static void fail(int n) throws Exception {
    if (n == 0) throw new Missing();
    if (n == 1) throw new IllegalAccessException("a");
    if (n == 2) throw new NoSuchFieldException();
    if (n == 3) throw new IllegalMonitorStateException("s");
    if (n == 4) throw new IllegalThreadStateException();
    if (n == 5) throw new InternalError("i");
    throw new NoSuchMethodError();
  }
  public static void main(String[] args) {
    for (int n = 0; n < 7; n++) {
      try { fail(n); }
      catch (ReflectiveOperationException e) { System.out.println("reflective " + e); }
      catch (IllegalArgumentException e) { System.out.println("argument " + e); }
      catch (Exception | VirtualMachineError e) { System.out.println(e); }
      catch (LinkageError e) { System.out.println("linkage " + e); }
    }
  }
}
