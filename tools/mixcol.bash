# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for mixcol(1)

_mixcol() {
	local word command='' words='--local --output --help'
	local text='--driver --hex --decimal --binary --rows --columns'

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $word in forward | inverse | explain | check | mul | vectors | drivers) command=$word ;; esac
	done
	case $command in
	'') words+=' --version forward inverse explain check mul vectors drivers' ;;
	forward | inverse) words+=" $text --input --raw" ;;
	explain) words+=" $text --input --key --inverse" ;;
	check) words+=" $text --input --claimed --fields --key --latency --reversed --inverse" ;;
	mul) words+=' --driver --hex --decimal --binary' ;;
	esac

	case $3 in
	-i | --input | -o | --output | --claimed)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$2")
		return ;;
	--fields | --key | --latency) words='' ;;
	# With --local, so that pressing Tab loads no module
	--driver) words=$("$1" drivers --local 2>/dev/null) ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}

complete -F _mixcol mixcol
