# shellcheck shell=bash
# Finds a JDK and starts Strider on it. Sourced by the launchers; must work in macOS's bash 3.2.

readonly REQUIRED_JAVA=25

fail() {
  printf 'strider: %s\n' "$*" >&2
  exit 1
}

# Reads the release file, which is far quicker than starting each candidate.
is_suitable_jdk() {
  local line
  [[ -x $1/bin/java && -x $1/bin/javac && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= REQUIRED_JAVA))
      return
    fi
  done <"$1/release"
  return 1
}

# Sets $jdk to the home of a suitable JDK, or returns 1.
search_jdk() {
  local java
  java=$(command -v java) && java=$(readlink -f "$java" 2>/dev/null)
  for jdk in "${JAVA_HOME:-}" "${java%/bin/java}" \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    {,~}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    ~/.sdkman/candidates/java/* ~/.jdks/* ~/.asdf/installs/java/* \
    ~/.local/share/mise/installs/java/*; do
    [[ -n $jdk ]] && is_suitable_jdk "$jdk" && return
  done
  # The java on PATH may be a version manager's shim, which only running it sees through.
  [[ -n $java ]] || return 1
  jdk=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')
  [[ -n $jdk ]] && is_suitable_jdk "$jdk"
}

require_jdk() {
  search_jdk || fail "no JDK $REQUIRED_JAVA found. Install one (https://adoptium.net," \
    "'apt install openjdk-$REQUIRED_JAVA-jdk' or 'brew install openjdk@$REQUIRED_JAVA')," \
    "or set JAVA_HOME to one."
}

# In an ASCII locale, or one that is not installed, Java cannot name a file with an accent.
allow_any_file_name() {
  [[ $OSTYPE == darwin* ]] && return
  case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *ASCII | *locale*) export LC_ALL=C.UTF-8 ;;
  esac
}

# Usage: exec_strider LIB_FOLDER [ARGUMENT...]
exec_strider() {
  local lib=$1 options
  shift
  read -ra options <<<"${STRIDER_JAVA_OPTIONS:-}"
  # Jac's line numbers come from stack traces, so the JVM must never leave one out. A Jac
  # function of a few hundred lines is a huge method, which the JVM would otherwise only interpret.
  exec "$jdk/bin/java" \
    --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow \
    --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED \
    -Xlog:disable -Xlog:all=error:stderr -XX:-UsePerfData \
    -XX:-OmitStackTraceInFastThrow -XX:-DontCompileHugeMethods \
    ${options[@]+"${options[@]}"} -jar "$lib/strider-cli.jar" "$@"
}
