#!/usr/bin/env bash
# Checks all Java in the repository with google-java-format, Checkstyle's Google rules and javac -Xlint:all.
# With --format, it first formats the source.
set -euo pipefail
source "$(dirname "$0")/stage.sh" java
mkdir scripts
cp -R "$root/scripts/avro_tools" scripts

copy() { mvn --batch-mode --quiet "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:$1" "${@:2}"; }
formatter=$tools/google-java-format-1.28.0-all-deps.jar
checkstyle=$tools/checkstyle-12.3.1
[ -f "$formatter" ] ||
  copy copy -Dartifact=com.google.googlejavaformat:google-java-format:1.28.0:jar:all-deps -DoutputDirectory="$tools"
copy copy-dependencies --file "$root/scripts/lint/java/checkstyle.pom.xml" -DoutputDirectory="$checkstyle" \
  -DmarkersDirectory="$stage/markers"

mapfile -t sources < <(find . -name '*.java')
if [ "${1:-}" = --format ]; then
  java -jar "$formatter" --replace "${sources[@]}"
  find "$root/interop" "$root/scripts" -name '*.java' -exec java -jar "$formatter" --replace {} +
fi
java -jar "$formatter" --dry-run --set-exit-if-changed "${sources[@]}" ||
  { echo "Those files need scripts/lint/java.sh --format" >&2; exit 1; }
java -cp "$checkstyle/*" -Dorg.checkstyle.google.severity=error com.puppycrawl.tools.checkstyle.Main \
  -c google_checks.xml "${sources[@]}"

covered=0
for pom in $(find . -name pom.xml); do
  project=$(dirname "$pom")
  mapfile -t files < <(find "$project" -name '*.java')
  covered=$((covered + ${#files[@]}))
  if is_too_slow "$project"; then continue; fi
  copy copy-dependencies --file "$pom" -DoutputDirectory="$stage/$project/lib"
  javac --release 17 -encoding UTF-8 -Xlint:all,-path -Werror -cp "$project/lib/*" -d "$project/classes" "${files[@]}"
done
[ "$covered" -ge "${#sources[@]}" ] || { echo "A Java file has no pom.xml above it" >&2; exit 1; }
echo "Java: ${#sources[@]} files checked"
